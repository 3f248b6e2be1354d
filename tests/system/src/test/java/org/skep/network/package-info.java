/**
 * An organisation's routed network, made of Linux network namespaces, and the tests that need it.
 */
package org.skep.network;
