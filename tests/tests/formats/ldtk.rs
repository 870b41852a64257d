use crate::walls;
use serde_json::json;
use waypost_std::Loader;

#[test]
fn levels_layers_and_values_are_chosen_or_listed() {
    let layer = |name, values: [u8; 3]| json!({"__identifier": name, "__type": "IntGrid", "__cWid": 3, "__cHei": 1, "intGridCsv": values});
    let values = json!([{"value": 1, "identifier": "walls"}, {"value": 2, "identifier": "ladder"}]);
    let project = json!({
        "defs": {"layers": [{"identifier": "Collisions", "intGridValues": values}]},
        "worlds": [{"levels": [
            {"identifier": "Hall", "layerInstances": [layer("Water", [0, 0, 5]), layer("Collisions", [1, 2, 0])]},
            {"identifier": "Cellar", "layerInstances": null, "externalRelPath": "world/Cellar.ldtkl"},
        ]}],
    });
    let old = json!({"__identifier": "Rock", "__type": "IntGrid", "__cWid": 3, "__cHei": 1, "intGrid": [{"coordId": 1, "v": 0}]});
    let read = |loader: Loader| {
        let map = loader.parse_with(project.to_string().as_bytes(), |_| {
            Ok(json!({"layerInstances": [old]}).to_string().into())
        });
        map.map_or_else(
            |error| error.to_string(),
            |map| format!("{} {}", walls(&map), map.notes().join("; ")),
        )
    };
    for (loader, parts) in [
        (Loader::new(), ["#.. ", "2 \"ladder\""]),
        (Loader::new().class("Ladder"), [".#. ", "--level takes \"Hall\", \"Cellar\""]),
        (Loader::new().wall_values([2.0, 5.0]).layer("water").layer("collisions"), [".## ", ""]),
        (Loader::new().level("cellar"), [".#. ", "\"Rock\""]),
        (Loader::new().level("Attic"), ["there is no level", "\"Cellar\""]),
        (Loader::new().layer("Sky"), ["there is no IntGrid layer", "\"Water\""]),
    ] {
        let result = read(loader);
        assert!(result.starts_with(parts[0]) && result.contains(parts[1]), "{result}");
    }
}
