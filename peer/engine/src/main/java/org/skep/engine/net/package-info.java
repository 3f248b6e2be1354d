/** This machine's place in the network. */
package org.skep.engine.net;
