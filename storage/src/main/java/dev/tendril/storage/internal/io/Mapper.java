package dev.tendril.storage.internal.io;

import java.io.IOException;
import java.lang.ref.Cleaner;
import java.lang.ref.WeakReference;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.Nullable;

/**
 * Maps files so that they can be unmapped at once: in an {@code Arena} from Java 22 on, and before
 * that through {@code sun.misc.Unsafe}. Where neither is to be had, the collector unmaps them.
 */
final class Mapper {
  private static final int FIRST_WITH_ARENAS = 22;

  private Mapper() {}

  static Mapping map(FileChannel channel, FileChannel.MapMode mode, long position, int length)
      throws IOException {
    if (Runtime.version().feature() >= FIRST_WITH_ARENAS) {
      return InArena.map(channel, mode, position, length);
    }
    ByteBuffer bytes = channel.map(mode, position, length);
    return new Mapping(bytes, () -> ByUnsafe.unmap(bytes));
  }

  private static final class ByUnsafe {
    private static final @Nullable Object UNSAFE = findUnsafe();

    private static @Nullable Object findUnsafe() {
      try {
        Field instance = Class.forName("sun.misc.Unsafe").getDeclaredField("theUnsafe");
        instance.setAccessible(true);
        return instance.get(null);
      } catch (ReflectiveOperationException | RuntimeException notInThisRuntime) {
        return null;
      }
    }

    static void unmap(ByteBuffer bytes) {
      try {
        if (UNSAFE != null) {
          UNSAFE.getClass().getMethod("invokeCleaner", ByteBuffer.class).invoke(UNSAFE, bytes);
        }
      } catch (ReflectiveOperationException | RuntimeException refused) {
        // The collector will do it.
      }
    }
  }

  private static final class InArena {
    /** Weak, so that its thread ends when no mapping is left. */
    private static WeakReference<Cleaner> cleaner = new WeakReference<>(null);

    static Mapping map(FileChannel channel, FileChannel.MapMode mode, long position, long length)
        throws IOException {
      try {
        Class<?> type = Class.forName("java.lang.foreign.Arena");
        Method map =
            FileChannel.class.getMethod(
                "map", FileChannel.MapMode.class, long.class, long.class, type);
        AutoCloseable arena = (AutoCloseable) type.getMethod("ofShared").invoke(null);
        Object segment = map.invoke(channel, mode, position, length, arena);
        ByteBuffer bytes =
            (ByteBuffer) map.getReturnType().getMethod("asByteBuffer").invoke(segment);
        // A shared arena is never collected. Every buffer refers to the segment, so it goes last.
        Cleaner.Cleanable cleanable = cleaner().register(segment, () -> close(arena));
        return new Mapping(bytes, cleanable::clean);
      } catch (ReflectiveOperationException e) {
        throw e.getCause() instanceof IOException failure ? failure : new IOException(e);
      }
    }

    private static synchronized Cleaner cleaner() {
      Cleaner known = cleaner.get();
      if (known == null) {
        known = Cleaner.create();
        cleaner = new WeakReference<>(known);
      }
      return known;
    }

    private static void close(AutoCloseable arena) {
      try {
        arena.close();
      } catch (Exception inUse) {
        // Only a reader that should have ended can cause this, and it must not fail the writer.
      }
    }
  }
}
