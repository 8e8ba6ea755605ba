/** The radio model: the chance that a slot of ALOHA delivers a packet to a hovering drone. */
package org.hoverglean.channel;
