/** Files: the ones that users write, the ones that we write, and those of other programs. */
package org.hoverglean.formats;
