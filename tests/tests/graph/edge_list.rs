//! Edge lists as people save them.

use waypost_std::graph::{EdgeList, EdgeListReader};
use waypost_std::{Error, ErrorKind};

fn edges_by(reader: EdgeListReader, bytes: impl AsRef<[u8]>) -> Result<String, Error> {
    let network = reader.parse(bytes.as_ref())?.into_network();
    let edges = network.edge_ids().map(|id| network.edge(id).unwrap());
    let name = |node| network.node(node).unwrap();
    let edges = edges.map(|edge| format!("{}>{}:{}", name(edge.from), name(edge.to), edge.cost));
    Ok(edges.collect::<Vec<_>>().join(" "))
}

fn edges(bytes: impl AsRef<[u8]>) -> Result<String, Error> {
    edges_by(EdgeList::reader(), bytes)
}

const CLEAN: &str = "Köln>b:1.5 b>c:131";

#[test]
fn every_dialect_gives_the_same_edges() {
    for text in [
        "Köln,b,1.5\nb,c,131",
        "\u{FEFF}from,to,weight\r\nKöln,b,1.5\r\nb,c,131\r\n",
        "FROM;TO;WEIGHT;\nKöln;b;1,5;\n;;;\n\nb;c;1,31e+02;\n",
        "Source\tTarget\tDistance (km)\nKöln\tb\t1.5\nb\tc\t1.31e+02",
        "Roads from A to B\n\n  Köln  b  1.5\n  b  c  131\n",
        "\"from\",\"to\",\"weight\"\n\"Köln\", \"b\", \"1,5\"\n\"b\", \"c\", \"131\"",
        "Report, March, 2024\nfrom,to,cost\nKöln,b,1.5\nb,c,131",
        "von,nach,Länge\nKöln,b,1.5\nb,c,131",
        "weight,to,from\n1.5,b,Köln\n131,c,b",
        ",from_id,to_id,road name,length_m\n0,Köln,b,A4,1.5\n1,b,c,,131",
        "#,from,to,weight,time\n1,Köln,b,1.5,9\n2,b,c,131,9",
        "# from to weight\nKöln b 1.5\n# x y 3\nb c 131",
        "# a remark, with, 3\nKöln,b,1.5\n// x,y,3\nb,c,131",
        "from,to,weight\nKöln,b,1.5\nFrom,To,Weight\nb,c,131",
        "```csv\nfrom,to,weight\nKöln,b,1.5\nb,c,131\n```",
    ] {
        assert_eq!(edges(text).unwrap(), CLEAN, "{text}");
    }
}

#[test]
fn every_encoding_gives_the_same_edges() {
    let utf16 = "\u{FEFF}Köln,b,1.5\nb,c,131".encode_utf16().flat_map(u16::to_le_bytes);
    assert_eq!(edges(utf16.collect::<Vec<_>>()).unwrap(), CLEAN);
    assert_eq!(edges(b"K\xF6ln,b,1.5\nb,c,131").unwrap(), CLEAN);
    let polish = EdgeList::reader().encoding("windows-1250");
    assert_eq!(edges_by(polish, b"\xA3\xF3d\x9F,b,1").unwrap(), "Łódź>b:1");
}

#[test]
fn data_that_looks_like_a_header_or_comment_is_kept() {
    for (text, expected) in [
        ("start,end,4\nend,x,1", "start>end:4 end>x:1"),
        ("u,v\nv,w", "u>v:1 v>w:1"),
        ("source,target,weight\nsource,target,2", "source>target:2"),
        ("#1,#2,5\n#2,#3,6", "#1>#2:5 #2>#3:6"),
        ("from,to,id\na,b,77", "a>b:1"),
        ("1 2\n2 3", "1>2:1 2>3:1"),
    ] {
        assert_eq!(edges(text).unwrap(), expected, "{text}");
    }
}

#[test]
fn spellings_that_software_makes_are_one_node() {
    let text = "1,New York,1\nNew\u{A0}York,2,1\n2.0,3,1\n3E+00,1.10,1\n1.1,ｘ,1\nx,1,1";
    let expected = "1>New York:1 New York>2:1 2>3:1 3>1.10:1 1.1>ｘ:1 ｘ>1:1";
    assert_eq!(edges(text).unwrap(), expected);
}

#[test]
fn assumptions_are_noted() {
    let notes = |text: &[u8]| EdgeList::reader().parse(text).unwrap().notes().join("; ");
    assert_eq!(notes(b"from,to,weight\na,b,1"), "");
    assert_eq!(notes(b"a,Hall,1\nhall,b,1"), "\"Hall\" and \"hall\" are taken as different nodes");
    assert_eq!(notes(b"x,y,z\na,b,1"), "line 1 is taken as a title or header");
    assert!(notes(b"a,b").contains("every edge weighs 1"));
    assert!(notes(b"K\xF6ln,b,1").contains("windows-"));
}

#[test]
fn a_broken_or_ambiguous_file_names_the_line_and_cause() {
    use ErrorKind::{Ambiguous, Invalid};
    for (text, kind, line, cause) in [
        ("a,b,1\nb,c,x", Invalid, 2, "from \"b\" to \"c\": \"x\" is not a number"),
        ("a,b,1\n\nb,c,NaN", Invalid, 3, "from \"b\" to \"c\": \"NaN\" is not a finite"),
        ("a,b,1e999", Invalid, 1, "not a finite"),
        ("a,b,1\nb,c", Invalid, 2, "a number is missing"),
        ("a,b,1\n,c,2", Invalid, 2, "name is missing"),
        ("x,y,5 km\na,b,1", Invalid, 1, "\"5 km\" is not a number"),
        ("from,weight\na,1", Invalid, 1, "a column is missing"),
        ("a,b,oops\nb,c,1", Ambiguous, 1, "names the node \"b\""),
        ("a,b\nb,c,1", Ambiguous, 1, "names the node \"b\""),
        ("a,b,1\nfrom,to,weight\nb,c,1", Ambiguous, 1, "names the node \"b\""),
        ("x,y,1,5\nb,c,2", Ambiguous, 1, "4 fields"),
        ("a,b,2\nb,c,1,5", Ambiguous, 2, "4 fields"),
        ("7,1,2,5\n8,2,3,5", Ambiguous, 1, "4 fields"),
        ("a;b;1.234", Ambiguous, 1, "may mean"),
        ("from,to,km,time\na,b,1,2", Ambiguous, 1, "--weight"),
        ("cost,x,y\n5,1,2", Ambiguous, 1, "order of the columns"),
        ("a,b,1\n#b,c,1", Ambiguous, 2, "edge or a comment"),
    ] {
        let error = edges(text).expect_err(text);
        assert_eq!((error.kind(), error.line()), (kind, Some(line)), "{text}: {error}");
        assert!(error.to_string().contains(cause), "{text}: {error}");
    }
    for text in ["", "from,to,weight\n", "# nothing"] {
        assert!(edges(text).unwrap_err().to_string().contains("no edges"));
    }
}

#[test]
fn the_weight_column_can_be_chosen() {
    let by = |column: &str, text| edges_by(EdgeList::reader().weight(column), text);
    assert_eq!(by("TIME", "from,to,km,time\na,b,1,2").unwrap(), "a>b:2");
    assert_eq!(by("Zeit", "von,nach,km,Zeit\na,b,1,2").unwrap(), "a>b:2");
    assert!(by("toll", "from,to,km\na,b,1").unwrap_err().to_string().contains("\"toll\""));
}

#[test]
fn random_fragments_never_panic() {
    let pieces =
        ["from", "to", "weight", "a", "1", "1.5", "#", "\"", ",", ";", " ", "\t", "\n", "é"];
    let mut random = fastrand::Rng::with_seed(4);
    let mut parsed = 0;
    for _ in 0..20_000 {
        let text: String = (0..random.u8(..24)).map(|_| random.choice(pieces).unwrap()).collect();
        parsed += u32::from(edges(text).is_ok());
    }
    assert!(parsed > 100);
}

/// Each edge as `from>to:weight`, and then the notes.
fn summary(reader: waypost_std::graph::EdgeListReader, text: &str) -> String {
    let list = match reader.parse(text.as_bytes()) {
        Ok(list) => list,
        Err(error) => return error.to_string(),
    };
    let (network, name) = (list.network(), |node| list.network().node(node).unwrap());
    let edges = network.edge_ids().filter_map(|id| network.edge(id));
    let edges: Vec<_> =
        edges.map(|it| format!("{}>{}:{}", name(it.from), name(it.to), it.cost)).collect();
    format!("{}. {}", edges.join(" "), list.notes().join("; "))
}

#[test]
fn whatever_a_file_says_of_direction_is_honoured_or_named() {
    let banner = "%%MatrixMarket matrix coordinate";
    for (text, expected) in [
        ("source,target,cost,reverse_cost,length\na,b,-1,2,9\nb,c,3,,9", "b>a:2 b>c:3. "),
        ("from,to,weight,oneway\na,b,1,yes\nb,c,2,-1\nc,d,3,", "a>b:1 c>b:2 c>d:3 d>c:3. "),
        ("from,to,bidirectional\na,b,1\nb,c,0", "a>b:1 b>a:1 b>c:1. there is no column of weights"),
        ("from,to,type,weight\na,b,road,1\nb,c,Mutual,2", "a>b:1 b>c:2 c>b:2. "),
        (
            "from,to,direction,weight\na,b,uphill,1",
            "a>b:1. line 2: \"uphill\" is no known direction",
        ),
        ("% sym weighted\n1 2 5\n", "1>2:5 2>1:5. "),
        (&format!("{banner} real symmetric\n% a\n3 3 1\n2 1 1.5"), "2>1:1.5 1>2:1.5. "),
        (&format!("{banner} pattern general\n3 3 1\n2 1"), "2>1:1. "),
        (
            &format!("{banner} real skew-symmetric\n3 3 1\n2 1 1"),
            "line 1: \"matrix coordinate real skew-symmetric\" is not",
        ),
        (&format!("\x1b[1m{banner} real symmetric\x1b[0m\n3 3 1\n2 1 1"), "line 1: "),
        ("c two\np edge 2 1\ne 1 2", "1>2:1 2>1:1. "),
        ("p sp 3 3\na 1 2 5", "line 2: the header says 3 edges, but there are 1"),
        ("p max 2 1\na 1 2 5", "line 1: a DIMACS problem of the kind \"max\""),
        (
            "a b {'color': 'red', 'weight': np.float64(2.5)}\nb c {}",
            "a>b:2.5 b>c:1. 1 edges have no \"weight\"",
        ),
        ("a b {'length': 2, 'time': 3}", "the weight may be \"length\" or \"time\""),
        ("*Vertices 2\n*Edges\n1 2", "this is a Pajek network"),
    ] {
        let summary = summary(EdgeList::reader(), text);
        assert!(summary.starts_with(expected), "{text}: {summary}");
    }
    let both = "source,target,cost,reverse_cost,length,flow\na,b,-1,2,9,T";
    assert_eq!(summary(EdgeList::reader().weight("length"), both), "b>a:9. ");
    assert_eq!(
        summary(EdgeList::reader().one_way("flow"), "from,to,cost,flow\na,b,2,T"),
        "b>a:2. "
    );
    assert!(summary(EdgeList::reader().undirected(true), both).contains("overrules"));
}
