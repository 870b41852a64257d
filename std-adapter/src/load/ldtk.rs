//! LDtk projects and levels, whose walls are the values of an IntGrid layer.
//!
//! The crates for LDtk type its whole schema, of which this needs a dozen members.

use super::names::{certainty, list};
use super::size::Size;
use super::{Format, LoadedMap, Loader, MapData, Source};
use crate::error::{Error, Result};
use crate::input::json::parse_json;
use crate::input::{decode, quoted};
use serde_json::Value;
use std::collections::BTreeSet;

fn items(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], |items| items)
}

fn name(value: &Value) -> &str {
    value["__identifier"].as_str().or(value["identifier"].as_str()).unwrap_or("")
}

pub(super) fn read(source: &mut Source<'_>, options: &Loader) -> Result<LoadedMap> {
    let project: Value = parse_json(source.text()?)?;
    let mut notes = Vec::new();
    let mut level = choose_level(&project, options.level.as_deref(), &mut notes)?;
    let external: Value;
    if let (true, Some(path)) =
        (level["layerInstances"].is_null(), level["externalRelPath"].as_str())
    {
        let (path, bytes) = source.beside(path)?;
        external =
            decode(&bytes).and_then(|text| parse_json(&text)).map_err(|it| it.in_file(path))?;
        level = &external;
    }
    let all = items(&level["layerInstances"]);
    let layers = choose_layers(all, options, &mut notes)?;
    let place = |layer: &Value| {
        ["__cWid", "__cHei", "__gridSize", "__pxTotalOffsetX", "__pxTotalOffsetY"]
            .map(|key| layer[key].as_i64().unwrap_or(0))
    };
    let first @ [width, height, _, right, down] = place(layers[0]);
    if let Some(other) = layers.iter().find(|layer| place(layer) != first) {
        let names = list([name(layers[0]), name(other)]);
        return Err(Error::invalid(format!("the layers {names} differ in their cells or offsets")));
    } else if (right, down) != (0, 0) {
        notes.push(format!("cell 0,0 is at the layer's offset, pixel {right},{down} of the level"));
    }
    let size = Size::new(width.max(0) as usize, height.max(0) as usize)?;
    let mut is_wall = vec![false; size.cells()];
    for layer in layers {
        let values = values(layer, size)
            .map_err(|error| error.about(format!("layer {}", quoted(name(layer)))))?;
        let walls =
            choose_values(&project, layer, values.iter().copied().collect(), options, &mut notes)?;
        is_wall
            .iter_mut()
            .zip(values)
            .for_each(|(is_wall, value)| *is_wall |= walls.contains(&value));
    }
    let entities = all.iter().flat_map(|layer| items(&layer["entityInstances"])).map(name);
    let tags = items(&project["defs"]["tilesets"]).iter().flat_map(|set| items(&set["enumTags"]));
    let names = entities.chain(tags.filter_map(|tag| tag["enumValueId"].as_str()));
    let unread: BTreeSet<_> = names.filter(|name| certainty(name) > 0).collect();
    if !unread.is_empty() {
        notes.push(format!(
            "entities and the tags of tiles are not read, so {} block nothing",
            list(unread)
        ));
    }
    Ok(LoadedMap {
        notes,
        ..LoadedMap::new(Format::Ldtk, MapData::Grid(size.grid(|index| !is_wall[index])?))
    })
}

fn choose_level<'a>(
    project: &'a Value,
    wanted: Option<&str>,
    notes: &mut Vec<String>,
) -> Result<&'a Value> {
    let worlds = std::iter::once(project).chain(items(&project["worlds"]));
    let alone = project["layerInstances"].is_array().then_some(project);
    let levels: Vec<_> = worlds.flat_map(|world| items(&world["levels"])).chain(alone).collect();
    let names = list(levels.iter().copied().map(name));
    match (wanted, &levels[..]) {
        (_, []) => Err(Error::invalid("this is not an LDtk project with levels").at_line(1)),
        (Some(wanted), _) => {
            let found = levels
                .iter()
                .find(|level| name(level).eq_ignore_ascii_case(wanted) || level["iid"] == wanted);
            found.copied().ok_or_else(|| {
                Error::invalid(format!("there is no level {}, only {names}", quoted(wanted)))
            })
        }
        (None, [first, others @ ..]) => {
            notes.extend(
                others.first().map(|_| format!("the first level is read; --level takes {names}")),
            );
            Ok(first)
        }
    }
}

/// At least one.
fn choose_layers<'a>(
    all: &'a [Value],
    options: &Loader,
    notes: &mut Vec<String>,
) -> Result<Vec<&'a Value>> {
    let grids: Vec<_> = all.iter().filter(|layer| layer["__type"] == "IntGrid").collect();
    if grids.is_empty() {
        return Err(Error::invalid(
            "the level has no IntGrid layer, which is where walls are read from",
        ));
    }
    let names = list(grids.iter().copied().map(name));
    let named = |wanted: &String| {
        let found = grids.iter().copied().find(|layer| name(layer).eq_ignore_ascii_case(wanted));
        found.ok_or_else(|| {
            Error::invalid(format!("there is no IntGrid layer {}, only {names}", quoted(wanted)))
        })
    };
    if !options.layers.is_empty() {
        return options.layers.iter().collect::<BTreeSet<_>>().into_iter().map(named).collect();
    }
    let best = grids.iter().map(|layer| certainty(name(layer))).max();
    match grids.iter().filter(|layer| Some(certainty(name(layer))) == best).collect::<Vec<_>>()[..]
    {
        [&only] => {
            notes.push(format!(
                "the walls are the layer {}; --layer picks another",
                quoted(name(only))
            ));
            Ok(vec![only])
        }
        _ => Err(Error::ambiguous(format!("say where the walls are: --layer takes {names}"))),
    }
}

/// Row by row; 0 is empty.
fn values(layer: &Value, size: Size) -> Result<Vec<u64>> {
    if let Some(list) = layer["intGridCsv"].as_array() {
        let values: Option<Vec<_>> = list.iter().map(Value::as_u64).collect();
        let wrong = || {
            Error::invalid(format!(
                "it needs {} whole numbers, and has {} values",
                size.cells(),
                list.len()
            ))
        };
        return values.filter(|values| values.len() == size.cells()).ok_or_else(wrong);
    }
    // Before version 0.8, only the filled cells were listed, and values counted from 0.
    let mut values = vec![0; size.cells()];
    for cell in layer["intGrid"].as_array().ok_or_else(|| Error::invalid("it has no values"))? {
        let place = cell["coordId"].as_u64().and_then(|index| values.get_mut(index as usize));
        let (place, value) = place
            .zip(cell["v"].as_u64())
            .ok_or_else(|| Error::invalid("a cell is off the layer"))?;
        *place = value.saturating_add(1);
    }
    Ok(values)
}

/// Those of the `used` values of a layer that are walls.
fn choose_values(
    project: &Value,
    layer: &Value,
    used: BTreeSet<u64>,
    options: &Loader,
    notes: &mut Vec<String>,
) -> Result<BTreeSet<u64>> {
    let definition = items(&project["defs"]["layers"]).iter().find(|it| name(it) == name(layer));
    let defined = definition.map_or(&[][..], |it| items(&it["intGridValues"])).iter().zip(1..);
    let named: Vec<_> =
        defined.map(|(it, nth)| (it["value"].as_u64().unwrap_or(nth), name(it))).collect();
    let describe = |values: &BTreeSet<u64>| {
        let with_name =
            |value: &u64| match named.iter().find(|(own, name)| own == value && !name.is_empty()) {
                Some((_, name)) => format!("{value} {}", quoted(name)),
                None => value.to_string(),
            };
        values.iter().take(40).map(with_name).collect::<Vec<_>>().join(", ")
    };
    let filled: BTreeSet<_> = used.iter().copied().filter(|&value| value != 0).collect();
    let mut walls: BTreeSet<_> = used
        .iter()
        .copied()
        .filter(|&value| options.walls().any(|it| it == value as f64))
        .collect();
    for class in &options.classes {
        let found = named.iter().find(|(_, name)| name.eq_ignore_ascii_case(class));
        let missing = || {
            Error::invalid(format!(
                "no value is named {}; there are {}",
                quoted(class),
                describe(&filled)
            ))
        };
        walls.insert(found.ok_or_else(missing)?.0);
    }
    if options.walls().next().is_some() || !options.classes.is_empty() {
        notes.extend(walls.is_empty().then(|| "no cell has a value that --wall names".into()));
        return Ok(walls);
    }
    walls.extend(
        named
            .iter()
            .filter(|(value, name)| certainty(name) > 0 && filled.contains(value))
            .map(|it| it.0),
    );
    let walls = if walls.is_empty() { filled.clone() } else { walls };
    if filled.len() > 1 {
        notes.push(format!(
            "of the values {}, the walls are {}; --wall or --class picks others",
            describe(&filled),
            describe(&walls)
        ));
    }
    Ok(walls)
}
