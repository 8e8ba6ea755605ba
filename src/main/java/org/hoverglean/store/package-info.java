/** The flight folder, and the record of a flight in it. */
package org.hoverglean.store;
