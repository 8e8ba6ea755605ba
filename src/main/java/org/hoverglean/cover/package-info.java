/** Covering a field with equal disks. */
package org.hoverglean.cover;
