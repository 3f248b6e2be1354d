/**
 * The peer that every command and every edge is built on. Start at {@link
 * org.skep.engine.PeerNode}.
 */
package org.skep.engine;
