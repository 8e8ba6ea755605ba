/** Travel times and tours. */
package org.hoverglean.route;
