/**
 * Transactions that a service controls itself, shared commits, and work that runs outside any
 * transaction.
 */
package org.skep.ejb.transaction;
