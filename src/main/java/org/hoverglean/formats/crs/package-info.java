/**
 * Coordinate reference systems, by code or by WKT, and the way from each to WGS 84.
 *
 * <p>A {@code .prj} is WKT 1, in ESRI's or OGC's dialect, or WKT 2 with an EPSG code, in any unit
 * of length. The projections are transverse Mercator, Lambert conformal conic, Albers, Lambert
 * azimuthal, oblique stereographic, Swiss oblique, Hotine from its natural origin, Mercator,
 * Krovak, Cassini and the New Zealand Map Grid.
 *
 * <p>Satellite datums, such as ETRS89, NAD83 and GDA, lie within about 2 m of WGS 84 and are not
 * shifted. An older one takes the file's {@code TOWGS84}, or one set of parameters for the whole
 * datum. NAD27 takes the mean for the contiguous United States, good to about 10 m, and is refused
 * elsewhere. A datum that is not in the tables is refused, unless its ellipsoid is GRS 80 or WGS
 * 84.
 */
package org.hoverglean.formats.crs;
