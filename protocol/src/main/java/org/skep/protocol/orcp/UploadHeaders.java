package org.skep.protocol.orcp;

/** The headers in which an upload link says how far it has come. */
public final class UploadHeaders {
  /** How many bytes from the start the edge has verified: where to go on. */
  public static final String OFFSET = "Upload-Offset";

  /** The size of the whole content. */
  public static final String LENGTH = "Upload-Length";

  private UploadHeaders() {}
}
