/** Lets a service commit before it goes on. */
package org.skep.ejb.transaction;
