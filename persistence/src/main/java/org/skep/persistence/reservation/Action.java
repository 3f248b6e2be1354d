package org.skep.persistence.reservation;

/** What an edge does under a reservation (8.1.3.1). */
public enum Action {
  PEER,
  UPLOAD,
  DOWNLOAD,
  RELAY
}
