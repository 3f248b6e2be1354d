/** What peers have moved and what they hold. */
package org.skep.persistence.activity;
