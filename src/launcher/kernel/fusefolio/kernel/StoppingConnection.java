package fusefolio.kernel;

import java.security.GeneralSecurityException;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.dflib.jjava.jupyter.channels.JupyterConnection;
import org.dflib.jjava.jupyter.channels.ShellChannel;
import org.dflib.jjava.jupyter.channels.ShellHandler;
import org.dflib.jjava.jupyter.channels.ShellReplyEnvironment;
import org.dflib.jjava.jupyter.kernel.KernelConnectionProperties;
import org.dflib.jjava.jupyter.messages.Message;
import org.dflib.jjava.jupyter.messages.MessageContext;
import org.dflib.jjava.jupyter.messages.MessageType;
import org.dflib.jjava.jupyter.messages.reply.ErrorReply;
import org.dflib.jjava.jupyter.messages.request.ExecuteRequest;
import org.dflib.jjava.shaded.org.zeromq.ZMQ;

/**
 * Answers the cells that wait behind a failed or interrupted one with "aborted", as {@code
 * stop_on_error} asks. JJava reads that field, and runs them all the same.
 */
final class StoppingConnection extends JupyterConnection {
  /** The time that the cells of one Run All get to arrive behind the one that failed. */
  private static final long ARRIVAL_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private final Runnable afterAnError;

  /** Whether the next request was sent before its sender knew of the error. */
  private boolean dropsNext;

  private boolean dropsThis;

  StoppingConnection(KernelConnectionProperties properties, Runnable afterAnError)
      throws GeneralSecurityException {
    super(properties);
    this.afterAnError = afterAnError;
  }

  /** Wraps the kernel's handler, which must be set already. */
  void dropQueuedCellsAfterAnError() {
    ShellHandler<ExecuteRequest> usual = getHandler(MessageType.EXECUTE_REQUEST);
    setHandler(
        MessageType.EXECUTE_REQUEST,
        (reply, request) -> {
          if (dropsThis) {
            reply.setBusyDeferIdle();
            reply.reply(aborted(request));
          } else {
            usual.handle(reply, request);
          }
        });
  }

  @SuppressWarnings("unchecked") // JJava has no class for this content, and writes any as JSON.
  private static Message<Object> aborted(MessageContext request) {
    return new Message<>(
        request,
        (MessageType<Object>) (MessageType<?>) MessageType.EXECUTE_REPLY,
        Map.of("status", "aborted"));
  }

  /**
   * The queue is looked at before each reply, so a request that answers a reply is never dropped.
   */
  @Override
  public ShellReplyEnvironment prepareReplyEnv(ShellChannel channel, MessageContext request) {
    if (!channel.equals(shell)) {
      return super.prepareReplyEnv(channel, request);
    }
    dropsThis = dropsNext;
    dropsNext = dropsThis && hasQueue();
    return new ShellReplyEnvironment(channel, stdin, iopub, request) {
      @Override
      public void replyError(MessageType<?> type, ErrorReply error) {
        super.replyError(type, error);
        if (request instanceof Message<?> message
            && message.getContent() instanceof ExecuteRequest cell) {
          afterAnError.run();
          LockSupport.parkNanos(ARRIVAL_NANOS);
          dropsNext = cell.shouldStopOnError() && hasQueue();
        }
      }
    };
  }

  private boolean hasQueue() {
    return (shell.getEvents() & ZMQ.Poller.POLLIN) != 0;
  }
}
