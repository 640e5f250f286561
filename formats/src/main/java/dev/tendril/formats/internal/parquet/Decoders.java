package dev.tendril.formats.internal.parquet;

import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.Dates;
import dev.tendril.importers.internal.InputLimits;
import dev.tendril.importers.internal.Lines;
import dev.tendril.importers.internal.PropertyValue;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Vocabulary;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.UUID;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;

/** Turns the values of a column into Tendril's, by the column's physical and logical types. */
final class Decoders {
  /** Takes a reader's current value. */
  interface Decoder {
    PropertyValue decode(ColumnReader reader);
  }

  private static final long JULIAN_DAY_OF_1970 = 2_440_588;
  private static final int MAX_SCALE = 1_000;

  private Decoders() {}

  static Decoder of(SchemaElement column) {
    LogicalType logical = column.isSetLogicalType() ? column.getLogicalType() : new LogicalType();
    ConvertedType converted = column.getConverted_type();
    String old = String.valueOf(converted);
    if (logical.isSetDECIMAL() || converted == ConvertedType.DECIMAL) {
      return decimal(
          column, logical.isSetDECIMAL() ? logical.getDECIMAL().getScale() : column.getScale());
    }
    if (converted == ConvertedType.INTERVAL) {
      return Decoders::interval;
    }
    boolean unsigned =
        logical.isSetINTEGER() ? !logical.getINTEGER().isIsSigned() : old.startsWith("UINT");
    if (logical.isSetDATE() || converted == ConvertedType.DATE) {
      return reader -> PropertyValue.of(Literal.of(LocalDate.ofEpochDay(reader.getInteger())));
    }
    if (logical.isSetTIMESTAMP() || old.startsWith("TIMESTAMP")) {
      ChronoUnit unit =
          logical.isSetTIMESTAMP() ? unit(logical.getTIMESTAMP().getUnit()) : unit(old);
      boolean inUtc = !logical.isSetTIMESTAMP() || logical.getTIMESTAMP().isIsAdjustedToUTC();
      return reader -> moment(Instant.EPOCH.plus(reader.getLong(), unit), inUtc);
    }
    if (logical.isSetTIME() || old.startsWith("TIME")) {
      ChronoUnit unit = logical.isSetTIME() ? unit(logical.getTIME().getUnit()) : unit(old);
      return reader ->
          time(unit == ChronoUnit.MILLIS ? reader.getInteger() : reader.getLong(), unit);
    }
    return switch (column.getType()) {
      case BOOLEAN -> reader -> PropertyValue.of(Literal.of(reader.getBoolean()));
      case INT32 ->
          reader ->
              new PropertyValue.Whole(
                  unsigned ? Integer.toUnsignedLong(reader.getInteger()) : reader.getInteger());
      case INT64 -> reader -> whole(reader.getLong(), unsigned);
      case INT96 -> Decoders::impalaMoment;
      // A float's shortest digits are what its writer meant: 0.1, and not 0.10000000149.
      case FLOAT ->
          reader -> new PropertyValue.Real(Double.parseDouble(Float.toString(reader.getFloat())));
      case DOUBLE -> reader -> new PropertyValue.Real(reader.getDouble());
      case BYTE_ARRAY -> reader -> text(reader.getBinary().getBytesUnsafe());
      case FIXED_LEN_BYTE_ARRAY ->
          logical.isSetUUID()
              ? Decoders::uuid
              : logical.isSetFLOAT16()
                  ? Decoders::half
                  : reader -> bytes(reader.getBinary().getBytes());
    };
  }

  private static ChronoUnit unit(TimeUnit unit) {
    return unit.isSetMILLIS()
        ? ChronoUnit.MILLIS
        : unit.isSetMICROS() ? ChronoUnit.MICROS : ChronoUnit.NANOS;
  }

  private static ChronoUnit unit(String convertedType) {
    return convertedType.endsWith("MILLIS") ? ChronoUnit.MILLIS : ChronoUnit.MICROS;
  }

  private static Decoder decimal(SchemaElement column, int scale) {
    if (scale < 0 || scale > MAX_SCALE) {
      throw new IllegalArgumentException("a decimal has the scale " + scale);
    }
    return reader -> {
      BigInteger digits =
          switch (column.getType()) {
            case INT32 -> BigInteger.valueOf(reader.getInteger());
            case INT64 -> BigInteger.valueOf(reader.getLong());
            default -> new BigInteger(reader.getBinary().getBytes());
          };
      String text = new BigDecimal(digits, scale).toPlainString();
      return PropertyValue.of(
          Literal.typed(text, scale == 0 ? Vocabulary.INTEGER : Vocabulary.DECIMAL));
    };
  }

  private static PropertyValue whole(long number, boolean unsigned) {
    return unsigned && number < 0
        ? PropertyValue.of(Literal.typed(Long.toUnsignedString(number), Vocabulary.INTEGER))
        : new PropertyValue.Whole(number);
  }

  private static PropertyValue moment(Instant instant, boolean inUtc) {
    String text =
        DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(
            LocalDateTime.ofInstant(instant, ZoneOffset.UTC));
    return PropertyValue.of(Literal.typed(inUtc ? text + "Z" : text, Dates.DATE_TIME));
  }

  private static PropertyValue time(long sinceMidnight, ChronoUnit unit) {
    return PropertyValue.of(
        Literal.typed(
            DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.MIDNIGHT.plus(sinceMidnight, unit)),
            Dates.TIME));
  }

  /** Impala, Hive and Spark write the nanoseconds of a day, and then its Julian number. */
  private static PropertyValue impalaMoment(ColumnReader reader) {
    ByteBuffer bytes = reader.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
    long nanos = bytes.getLong();
    return moment(
        Instant.EPOCH.plus(bytes.getInt() - JULIAN_DAY_OF_1970, ChronoUnit.DAYS).plusNanos(nanos),
        true);
  }

  /** Months, days and milliseconds. */
  private static PropertyValue interval(ColumnReader reader) {
    ByteBuffer bytes = reader.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
    String text =
        "P"
            + Integer.toUnsignedLong(bytes.getInt())
            + "M"
            + Integer.toUnsignedLong(bytes.getInt())
            + "DT"
            + BigDecimal.valueOf(Integer.toUnsignedLong(bytes.getInt()), 3)
                .stripTrailingZeros()
                .toPlainString()
            + "S";
    return PropertyValue.of(Literal.typed(text, Vocabulary.XSD + "duration"));
  }

  private static PropertyValue uuid(ColumnReader reader) {
    ByteBuffer bytes = reader.getBinary().toByteBuffer();
    return PropertyValue.of(Literal.of(new UUID(bytes.getLong(), bytes.getLong()).toString()));
  }

  /** IEEE 754's binary16: a sign, five bits of exponent and ten of fraction. */
  private static PropertyValue half(ColumnReader reader) {
    short bits = reader.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN).getShort();
    int exponent = (bits >> 10) & 0x1F;
    int fraction = bits & 0x3FF;
    double size =
        exponent == 0x1F
            ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
            : Math.scalb(
                (double) (exponent == 0 ? fraction : fraction + 0x400), Math.max(exponent, 1) - 25);
    return new PropertyValue.Real(bits < 0 ? -size : size);
  }

  /** Older writers do not say which of their bytes are text. */
  private static PropertyValue text(byte[] bytes) {
    if (bytes.length > InputLimits.TEXT) {
      throw new BadRecord(InputLimits.TOO_LONG);
    }
    try {
      return PropertyValue.of(Literal.of(Lines.decode(bytes, 0, bytes.length)));
    } catch (BadRecord notText) {
      return bytes(bytes);
    }
  }

  private static PropertyValue bytes(byte[] bytes) {
    return PropertyValue.of(
        Literal.typed(
            HexFormat.of().withUpperCase().formatHex(bytes), Vocabulary.XSD + "hexBinary"));
  }
}
