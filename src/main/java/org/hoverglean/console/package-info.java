/**
 * The operator's console: one page, served on loopback, over the same jobs as the command line.
 *
 * <p>{@link org.hoverglean.console.Routes} lists the calls. Values go in the query, or in a POST's
 * form. Answers are JSON, with {@code error} in a refusal. {@code GuardsTest} tries each of these
 * guards:
 *
 * <ul>
 *   <li>It listens on 127.0.0.1 alone. The Host must be that or localhost, with the port, and an
 *       Origin must be the same.
 *   <li>Every call needs a secret of 256 random bits, which is new at each start and follows the #
 *       of the address. The address of a report or a tile has only half of it, which reads such
 *       files and changes nothing.
 *   <li>The page runs only its own scripts, loads nothing from elsewhere but OpenStreetMap's tiles,
 *       and cannot be framed. A report is sandboxed, without scripts.
 *   <li>A path that leaves the working folder is refused, even one that a mission or a plan names.
 *   <li>A call has at most 4 MB, a dropped file 32 MB, and a mission 1 MB.
 *   <li>Names, messages and attributions enter the page as text, never as markup.
 * </ul>
 */
package org.hoverglean.console;
