package io.giftiff;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.testing.Plugins;
import io.giftiff.testing.Processes;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.security.Permission;
import java.util.ArrayList;
import java.util.List;
import java.util.PropertyPermission;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;

/** The library is a guest in another program's JVM, and keeps to that JVM's rules. */
class GuestTest {
  @Test
  @EnabledForJreRange(max = JRE.JAVA_21)
  void imageIoWorksUnderASecurityManager() throws Exception {
    List<Object> command = new ArrayList<>(List.of(Processes.java("64m", Sandboxed.class)));
    command.add(1, "-Djava.security.manager=allow");
    assertThat(Processes.succeed(command.toArray()).out())
        .isEqualTo("giftiff ff123456 giftiff ff123456 ");
  }

  /**
   * Copies a pixel through each format where giftiff's properties and shutdown hooks are barred.
   */
  static final class Sandboxed {
    @SuppressWarnings("removal")
    public static void main(String[] args) throws IOException {
      System.setSecurityManager(
          new SecurityManager() {
            @Override
            public void checkPermission(Permission permission) {
              if (permission instanceof PropertyPermission
                      && permission.getName().startsWith("giftiff.")
                  || permission.getName().equals("shutdownHooks")) {
                throw new SecurityException(permission.toString());
              }
            }
          });
      BufferedImage image = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB);
      image.setRGB(0, 0, 0x123456);
      for (String format : List.of("gif", "tiff")) {
        String vendor =
            ImageIO.getImageWritersByFormatName(format)
                .next()
                .getOriginatingProvider()
                .getVendorName();
        byte[] file = Plugins.OURS.write(format, image, null);
        System.out.printf("%s %x ", vendor, Plugins.OURS.read(format, file).getRGB(0, 0));
      }
    }
  }
}
