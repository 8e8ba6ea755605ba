/**
 * The paper's method, which is the baseline.
 *
 * <p>It follows Bushnaq et al. (arXiv:1810.08035), whose equations are in brackets. The sensors are
 * a Poisson process of density λ. The drone stops at M hovers, whose disks of radius R cover the
 * field, at the height h = R / tan(φ/2) for a beamwidth φ, or at the floor if that is higher. For
 * each SINR threshold the transmit probability a maximises a slot's success, and the threshold then
 * minimises the listening time.
 *
 * <p>For ζ {@code samples}, each hover runs ⌈ζ / (M·P_success)⌉ slots. The paper has no goal of
 * {@code sensors}; for that, its protocol is held longer, until simulated flights meet it. For an
 * {@code mse} of δ, it bounds the error at a point on a disk's rim by the chance of hearing a
 * sensor within a reach ρ of it [26-39]. That reach spans the angle θ(w) at the distance w from the
 * hover, σ² is the variance, and c the Matérn correlation [21]:
 *
 * <pre>{@code
 * P_edge = λa ∫[0,R] capture(√(w²+h²)) θ(w) w dw
 * share  = ∫[0,R] θ(w) w dw / (πρ²)
 * slots  = min over ρ of ⌈share · ln(1 - (1 - δ/σ²) / c(ρ)²) / ln(1 - P_edge)⌉
 * }</pre>
 *
 * <p>With the top speed v and k = 1/acceleration + 1/deceleration, a leg of length u takes u/v +
 * vk/2, or √(2uk) if u is under v²k/2. M is chosen on the circuit: the listening, the closed tour,
 * and a stop time at each hover.
 *
 * <p>The method has three limits:
 *
 * <ul>
 *   <li>{@code samples} is a mean with repeats. The paper's 250 come from about 221 different
 *       sensors.
 *   <li>Disks overhang the boundary, so hovers at the edge have fewer sensors than the model
 *       assumes. The plan warns once it expects to lose 10 % of the readings.
 *   <li>The {@code mse} bound redraws the sensors in every slot, so it would accept any error. A
 *       goal below the kriging error with every sensor heard is refused, and one just above that
 *       may still be missed.
 * </ul>
 *
 * <p>These are corrections to the paper:
 *
 * <pre>{@code
 * place          printed                            used
 * [8]            √(u / (q1+q2))                     √(2uk), which meets the long leg
 * [17]           a closed form for the best a       a search, since that form depends on r
 * [26, 27, 38]   exp(-2ρ/b) / σ²                    σ²·exp(-2ρ/b)
 * [29], [34]     r^a; a lower limit with no root    r^η; √(h² + (R-ρ)²)
 * Table II       b = 0.75; 10 km/h²; no stop time   75 m; 10 km/h per second; 10 s, fitted
 *                                                   to its 223 s
 * VII-A          stop at the first M no better      search on: M = 7 is worse than 8
 * }</pre>
 */
package org.hoverglean.planner.paper;
