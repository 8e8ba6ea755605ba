/**
 * Covering a field with equal disks.
 *
 * <p>A survey is one short search, for comparing numbers of disks, and a thorough covering adds two
 * long ones. A search starts from a stretched hexagonal lattice, centres along the boundary, or a
 * scatter. The radius is measured last, on the true boundary, after the centres are rounded to 1e-7
 * degrees, and is rounded up to 1 mm.
 */
package org.hoverglean.cover;
