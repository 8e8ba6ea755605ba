/** What every package shares: the two kinds of error that users see, and text for people. */
package org.hoverglean;
