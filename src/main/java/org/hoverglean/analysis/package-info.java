/** Understanding a flight afterwards. */
package org.hoverglean.analysis;
