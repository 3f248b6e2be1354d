/** The client commands of {@code skep}. */
package org.skep.cli;
