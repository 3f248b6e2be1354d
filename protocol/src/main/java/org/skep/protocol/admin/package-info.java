/** The messages of Skep's own administration routes. */
package org.skep.protocol.admin;
