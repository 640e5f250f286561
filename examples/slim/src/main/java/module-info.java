module org.example.slim {
  requires dev.tendril.engine;
  requires dev.tendril.storage;
  requires dev.tendril.importers;

  // Tendril's jars are automatic modules, which cannot require these for you.
  requires com.ctc.wstx;
  requires com.fasterxml.jackson.core;
  requires de.siegmar.fastcsv;
  requires jdk.unsupported;
}
