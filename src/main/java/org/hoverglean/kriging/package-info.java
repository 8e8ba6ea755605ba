/** Gaussian fields: their covariance, and the error of estimating them from samples. */
package org.hoverglean.kriging;
