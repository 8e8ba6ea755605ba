/** The command line: a thin front over the other packages. */
package org.hoverglean.cli;
