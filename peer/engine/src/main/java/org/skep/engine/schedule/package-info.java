/** The threads on which a node's repeated work runs. */
package org.skep.engine.schedule;
