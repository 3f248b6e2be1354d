/** What every repository needs: the schema, the database's clock, and SQL where JPA ends. */
package org.skep.persistence.database;
