package org.hoverglean.mavlink.link;

import com.fazecast.jSerialComm.SerialPort;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hoverglean.FailureException;
import org.hoverglean.Text;

/** This computer's serial ports, and the loading of jSerialComm's native library. */
public final class SerialPorts {
  /** A port as the system describes it. */
  public record Port(String device, String description, boolean usb) {}

  private static boolean loaded;

  private SerialPorts() {}

  /** USB adapters first, since radios and autopilots are those. */
  public static List<Port> list() {
    loadLibrary();
    return Arrays.stream(SerialPort.getCommPorts())
        // macOS lists each device twice, and its dial-in twin waits for a carrier.
        .filter(port -> !port.getSystemPortName().startsWith("tty."))
        .map(
            port ->
                new Port(
                    port.getSystemPortPath(),
                    Text.printable(port.getPortDescription()),
                    port.getVendorID() > 0))
        .sorted(Comparator.comparing((Port port) -> !port.usb()).thenComparing(Port::device))
        .toList();
  }

  /**
   * jSerialComm unpacks its library under the shared temporary folder, lets everyone write it, and
   * prefers a copy that it finds there. So while it loads, it is shown a folder that only we can
   * enter, as its temporary folder and as its fallback, the home folder.
   */
  static synchronized void loadLibrary() {
    if (loaded) {
      return;
    }
    Map<String, String> saved = new HashMap<>();
    try {
      Path folder = Files.createTempDirectory("hoverglean-serial");
      for (String property : List.of("java.io.tmpdir", "user.home")) {
        saved.put(property, System.setProperty(property, folder.toString()));
      }
      Class.forName(SerialPort.class.getName());
      try (Stream<Path> files = Files.walk(folder)) {
        files.forEach(file -> file.toFile().deleteOnExit());
      }
      loaded = true;
    } catch (IOException | ClassNotFoundException | LinkageError e) {
      throw new FailureException(
          "Cannot load the serial port library: " + Text.reason(e) + ".",
          "Set JAVA_TOOL_OPTIONS=-Djava.io.tmpdir=DIR to a folder where programs may run.",
          e);
    } finally {
      saved.forEach(System::setProperty);
    }
  }
}
