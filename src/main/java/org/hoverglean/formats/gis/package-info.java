/**
 * Map files: boundaries, zones, terrain, imagery, layers and rasters.
 *
 * <p>A path is a field if it ends within 30 m of its start, and within 5 % of its length. A
 * boundary that crosses itself is repaired if its loops enclose at most 500 m² and 1 % of it. A
 * field may cross the antimeridian, whether it is cut there, jumps or runs past 180. Areas are on
 * the ellipsoid. A zone that would be near with its latitude and longitude swapped, or with another
 * sign, is refused, unless the file has five other zones within 50 km of each place.
 *
 * <p>A terrain GeoTIFF has one band of 16- or 32-bit integers or 32- or 64-bit floats, in tiles or
 * strips: plain, Deflate, LZW or PackBits. The masks that come with Copernicus, ASTER and ALOS are
 * skipped. A post with no data, or outside -500 to 9,000 m, is a void; up to three posts in from
 * its edge, or nine in a fine model, it takes the highest of its neighbours. A sudden fall of over
 * 20 m to a usual filler such as 0 or -99 is refused, and so is one of over 100 m that is steeper
 * than 3 to 1.
 *
 * <p>Besides the limits in docs/map-files.md, these keep a file within a heap of 512 MB: 2,000,000
 * values of JSON or attributes of a GeoPackage; 1,000,000 elements of XML, with no entities; 5,000
 * rings in a field; and in a zip, 10,000 entries, three levels, and text packed at most 200 to 1.
 * Terrain has at most 4,000,000 tiles or strips of 64 MB, 4 GB unpacked, and 2,000 files in a
 * folder unless all are SRTM tiles; a plan keeps 4,000,000 posts.
 */
package org.hoverglean.formats.gis;
