/** Hybrid overlays and their members (Q.4103). */
package org.skep.persistence.hybrid;
