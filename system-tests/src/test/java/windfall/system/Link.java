package windfall.system;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import windfall.cli.platform.Home;
import windfall.cli.platform.Ports;

/** A TCP link between two ports of this machine, which a test can disturb. */
final class Link implements AutoCloseable {
    enum Fault {
        /** Connections are reset, and new ones too. */
        CUT,
        /** Everything takes 250 ms longer each way. */
        DELAYED,
        /** Nothing passes and nobody is told. Afterwards the connections go on, as when a route comes back. */
        STALLED,
        /** The same, but the connections stay silent for good, as when a firewall has forgotten them. */
        BLACK_HOLE
    }

    final int port = Ports.free();

    private final ServerSocket server = new ServerSocket(port, 50, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Set<Socket> open = ConcurrentHashMap.newKeySet();
    private final Set<Socket> forgotten = ConcurrentHashMap.newKeySet();
    private volatile Fault fault;

    Link() throws IOException {}

    void leadTo(int target) {
        threads.execute(() -> {
            while (!server.isClosed()) {
                try {
                    Socket client = server.accept();
                    open.add(client);
                    if (fault == Fault.CUT) {
                        reset(client);
                    } else if (fault == Fault.BLACK_HOLE) {
                        forgotten.add(client);
                    } else {
                        Socket upstream = new Socket(InetAddress.getLoopbackAddress(), target);
                        open.add(upstream);
                        threads.execute(() -> carry(client, upstream));
                        threads.execute(() -> carry(upstream, client));
                    }
                } catch (IOException closed) {
                    // The loop's condition decides.
                }
            }
        });
    }

    /** Returns how many connections it meets. */
    int begin(Fault fault) {
        int connections = (open.size() - forgotten.size()) / 2;
        this.fault = fault;
        if (fault == Fault.CUT) {
            open.forEach(this::reset);
        } else if (fault == Fault.BLACK_HOLE) {
            forgotten.addAll(open);
        }
        return connections;
    }

    void mend() {
        fault = null;
    }

    private void carry(Socket from, Socket to) {
        byte[] buffer = new byte[1 << 20];
        try {
            to.setTcpNoDelay(true);
            for (int size; (size = from.getInputStream().read(buffer)) > 0 && !forgotten.contains(from); ) {
                Home.pause(fault == Fault.DELAYED ? 250 : 0);
                while (fault == Fault.STALLED) {
                    Home.pause(50);
                }
                to.getOutputStream().write(buffer, 0, size);
            }
        } catch (IOException ended) {
            // The other side hears of it below.
        }
        if (!forgotten.contains(from)) {
            reset(from);
            reset(to);
        }
    }

    private void reset(Socket socket) {
        open.remove(socket);
        forgotten.remove(socket);
        try (socket) {
            socket.setSoLinger(fault == Fault.CUT, 0);
        } catch (IOException alreadyClosed) {
            // That is what was wanted.
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
        open.forEach(this::reset);
        threads.shutdown();
    }
}
