package org.skep.protocol.orcp;

/** What is reserved (9.1.10). */
public enum ActionType {
  PEER,
  UPLOAD,
  DOWNLOAD,
  RELAY
}
