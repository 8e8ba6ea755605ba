/** Running a sortie: upload, preflight, start, and the epochs at its hovers. */
package org.hoverglean.flight;
