/** The air protocol, and the gateway that wakes the sensors and hears their uplinks. */
package org.hoverglean.gateway;
