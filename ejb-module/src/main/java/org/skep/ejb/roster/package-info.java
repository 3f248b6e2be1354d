/** Each node's cached picture of who is in each overlay. */
package org.skep.ejb.roster;
