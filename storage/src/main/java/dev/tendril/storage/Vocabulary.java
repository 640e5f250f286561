package dev.tendril.storage;

/** The namespaces, datatypes and terms to which Tendril gives a meaning. */
public final class Vocabulary {
  public static final String RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
  public static final String RDFS = "http://www.w3.org/2000/01/rdf-schema#";
  public static final String OWL = "http://www.w3.org/2002/07/owl#";
  public static final String XSD = "http://www.w3.org/2001/XMLSchema#";
  public static final String SKOS = "http://www.w3.org/2004/02/skos/core#";
  public static final String DCTERMS = "http://purl.org/dc/terms/";
  public static final String OBO = "http://purl.obolibrary.org/obo/";
  public static final String OBO_IN_OWL = "http://www.geneontology.org/formats/oboInOwl#";

  public static final String STRING = XSD + "string";
  public static final String LANG_STRING = RDF + "langString";
  public static final String INTEGER = XSD + "integer";
  public static final String DECIMAL = XSD + "decimal";
  public static final String DOUBLE = XSD + "double";
  public static final String BOOLEAN = XSD + "boolean";
  public static final String DATE = XSD + "date";
  public static final String DATE_TIME = XSD + "dateTime";

  /** The datatype of float vectors, which are spelled as {@code [1.5,0,2]}. */
  public static final String VECTOR = "urn:tendril:vector";

  /** The datatype of the lists that Cypher stores, which are spelled as {@code [1,2.5,"text"]}. */
  public static final String LIST = "urn:tendril:list";

  public static final Iri TYPE = new Iri(RDF + "type");
  public static final Iri LABEL = new Iri(RDFS + "label");
  public static final Iri SUBCLASS_OF = new Iri(RDFS + "subClassOf");
  public static final Iri THING = new Iri(OWL + "Thing");
  public static final Iri DEPRECATED = new Iri(OWL + "deprecated");
  public static final Iri ALTERNATIVE_ID = new Iri(OBO_IN_OWL + "hasAlternativeId");
  public static final Iri SHORTHAND = new Iri(OBO_IN_OWL + "shorthand");

  /** The predicate of an edge that has no label. */
  public static final Name EDGE = new Name("edge");

  private Vocabulary() {}
}
