package org.skep.edge.relay;

import java.io.IOException;
import org.apache.sshd.client.future.DefaultOpenFuture;
import org.apache.sshd.client.future.OpenFuture;
import org.apache.sshd.common.SshConstants;
import org.apache.sshd.common.channel.exception.SshChannelOpenException;
import org.apache.sshd.common.util.buffer.Buffer;
import org.apache.sshd.server.channel.AbstractServerChannel;

/** Refuses every channel that a client asks for. SSHD will not start without a channel type. */
final class RefusedChannel extends AbstractServerChannel {
  RefusedChannel() {
    super(null);
  }

  @Override
  protected OpenFuture doInit(Buffer request) {
    OpenFuture opening = new DefaultOpenFuture(this, futureLock);
    opening.setException(
        new SshChannelOpenException(
            getChannelId(),
            SshConstants.SSH_OPEN_ADMINISTRATIVELY_PROHIBITED,
            "a relay only forwards its port"));
    close(true);
    return opening;
  }

  @Override
  protected void doWriteData(byte[] data, int offset, long length) throws IOException {
    throw new IOException("the channel was refused");
  }

  @Override
  protected void doWriteExtendedData(byte[] data, int offset, long length) throws IOException {
    doWriteData(data, offset, length);
  }
}
