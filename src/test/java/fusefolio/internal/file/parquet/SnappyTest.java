package fusefolio.internal.file.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.airlift.compress.snappy.SnappyCompressor;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SnappyTest {
  @Test
  void itUnpacksWhatAircompressorPacksAndRefusesACutBlock() throws IOException {
    Random random = new Random(21);
    SnappyCompressor packer = new SnappyCompressor();
    for (int trial = 0; trial < 300; trial++) {
      byte[] plain = new byte[20 + random.nextInt(trial % 10 == 0 ? 200_000 : 3000)];
      int letters = 1 << random.nextInt(9);
      for (int k = 0; k < plain.length; k++) {
        plain[k] = (byte) random.nextInt(letters);
      }
      byte[] block = new byte[packer.maxCompressedLength(plain.length)];
      int length = packer.compress(plain, 0, plain.length, block, 0, block.length);
      byte[] back = new byte[plain.length];
      assertThat(Snappy.unpack(ByteBuffer.wrap(block, 0, length), back)).isEqualTo(plain.length);
      assertThat(back).isEqualTo(plain);
      assertThatThrownBy(() -> Snappy.unpack(ByteBuffer.wrap(block, 0, length - 1), back))
          .isInstanceOf(IOException.class);
    }
  }
}
