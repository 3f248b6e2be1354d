/** A member of an overlay: it drives a swarm by OMP, and accounts for it by PAMP. */
package org.skep.engine.membership;
