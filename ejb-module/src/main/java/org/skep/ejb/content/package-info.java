/** The index and its torrents (X.609.9). */
package org.skep.ejb.content;
