/**
 * Gaussian fields: their covariance, and the error of estimating them from samples.
 *
 * <p>To compare with GSTools, give it {@code len_scale} = range × √ν, and take the nugget from its
 * variance. A stated error takes a fitted covariance for the true one.
 */
package org.hoverglean.kriging;
