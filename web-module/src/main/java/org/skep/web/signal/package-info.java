/** The WebSocket relay through which hybrid peers exchange WebRTC offers and candidates. */
package org.skep.web.signal;
