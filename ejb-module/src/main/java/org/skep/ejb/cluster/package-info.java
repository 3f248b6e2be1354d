/** What several nodes share beyond the database, on Payara's data grid. */
package org.skep.ejb.cluster;
