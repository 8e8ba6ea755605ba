/**
 * A vehicle and a sensor field that speak the real wire protocols. Only the fronts know of them.
 */
package org.hoverglean.sim;
