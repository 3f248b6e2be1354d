/**
 * What every repository needs: the schema, the database's clock, and SQL for what JPA cannot do.
 */
package org.skep.persistence.database;
