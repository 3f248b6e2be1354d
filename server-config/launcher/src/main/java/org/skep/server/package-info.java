/** The launcher behind {@code skep serve}: Payara Micro and PostgreSQL as one service. */
package org.skep.server;
