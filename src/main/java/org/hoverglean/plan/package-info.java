/** A mission in, a plan out. */
package org.hoverglean.plan;
