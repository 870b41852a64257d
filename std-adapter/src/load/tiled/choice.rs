//! Which layers, tiles and objects are the walls.

use super::properties::{CLASS, Traits, are_equal, is_true};
use super::scene::{Placed, Scene};
use crate::error::{Error, Result};
use crate::input::quoted;
use crate::load::Loader;
use crate::load::names::{certainty, list, means_free};
use std::collections::BTreeSet;

#[derive(Default)]
pub(super) struct Choice {
    pub layers: BTreeSet<usize>,
    /// With neither of these, all that is in the layers is a wall.
    pub property: Option<String>,
    classes: Vec<String>,
    /// What the property must be, if not just true.
    value: Option<String>,
    pub notes: Vec<String>,
}

impl Choice {
    /// What the options say, or else the one layer whose name says that it holds the walls.
    pub fn by_name(scene: &Scene<'_>, options: &Loader) -> Result<Option<Self>> {
        let layers = &scene.layers;
        let mut choice = Self {
            property: options.property.clone(),
            classes: options.classes.clone(),
            ..Self::default()
        };
        for name in &options.layers {
            choice.layers.extend(
                named(layers, name)?.into_iter().flat_map(|index| index..layers[index].end),
            );
        }
        if choice.layers.is_empty() && choice.depends_on_tiles() {
            choice.layers.extend(0..layers.len());
        }
        if !choice.layers.is_empty() {
            return Ok(Some(choice));
        }
        let sureness =
            |it: &Placed<'_>| if it.layer.image.is_some() { 0 } else { certainty(&it.layer.name) };
        let best = layers.iter().map(sureness).max().unwrap_or(0).max(1);
        Ok(match matching(layers, &|it| sureness(it) == best)[..] {
            [first, .., last] if last >= layers[first].end => None,
            [first, ..] => Some(Self::of_layer(layers, first)),
            [] => None,
        })
    }

    fn of_layer(layers: &[Placed<'_>], index: usize) -> Self {
        let note = format!(
            "the walls are the layer {}; --layer picks another",
            quoted(&layers[index].path)
        );
        Self { layers: (index..layers[index].end).collect(), notes: vec![note], ..Self::default() }
    }

    /// The one property that says "wall", or the one layer there is.
    pub fn by_content(scene: &Scene<'_>, options: &Loader) -> Result<Self> {
        let names =
            scene.all_properties().filter(|(name, value)| is_true(value) && certainty(name) > 0);
        let names: BTreeSet<_> = names.map(|(name, _)| name.to_lowercase()).collect();
        let drawn = matching(&scene.layers, &|it| it.layer.image.is_none());
        let has_rival = drawn.iter().any(|&index| certainty(&scene.layers[index].layer.name) > 0);
        let noted = |note: String| Self { notes: vec![note], ..Self::default() };
        match (names.first(), &drawn[..]) {
            (Some(name), _) if names.len() == 1 && !has_rival => Ok(Self {
                layers: (0..scene.layers.len()).collect(),
                property: Some(name.clone()),
                ..noted(format!(
                    "the walls have the property {}; --layer or --property picks others",
                    quoted(name)
                ))
            }),
            (None, _) if options.cost_property.is_some() && !has_rival => Ok(noted(
                "only a cost of 0 is a wall; --layer, --property or --class names others".into(),
            )),
            (None, &[only])
                if has_gaps(scene, &scene.layers[only])
                    && !scene.all_properties().any(|(name, _)| means_free(name)) =>
            {
                Ok(Self::of_layer(&scene.layers, only))
            }
            _ => Err(Error::ambiguous(format!("say where the walls are: {}", candidates(scene)))),
        }
    }

    pub fn depends_on_tiles(&self) -> bool {
        self.property.is_some() || !self.classes.is_empty()
    }

    /// Takes `NAME=VALUE` apart, and checks that the map has what was named.
    pub fn check(&mut self, scene: &Scene<'_>) -> Result<()> {
        let is_known =
            |name: &str| scene.all_properties().any(|(own, _)| own.eq_ignore_ascii_case(name));
        if let Some(text) = self.property.clone().filter(|text| !is_known(text))
            && let Some((name, value)) = text.split_once('=')
        {
            self.property = Some(name.trim().into());
            self.value = Some(value.into());
        }
        let has_class =
            |name: &&String| scene.all_traits().any(|(own, _)| own.eq_ignore_ascii_case(name));
        if let Some(name) = self.classes.iter().find(|name| !has_class(name)) {
            return Err(Error::invalid(format!(
                "nothing has the class {}; {}",
                quoted(name),
                candidates(scene)
            )));
        }
        let Some(name) = &self.property else { return Ok(()) };
        check_property(scene, name)?;
        if means_free(name) && self.value.is_none() {
            self.notes.push(format!(
                "the walls are where {} is true; --property {name}=false is the other way round",
                quoted(name)
            ));
        } else if !scene.all_traits().any(|traits| self.judge(traits) == Some(true)) {
            self.notes
                .push(format!("nothing has that value of {}, so it marks no wall", quoted(name)));
        }
        let lacking = scene
            .all_traits()
            .filter(|&traits| !traits.0.is_empty() && self.judge(traits).is_none());
        let classes: BTreeSet<_> = lacking.map(|(class, _)| class).collect();
        if !classes.is_empty() {
            self.notes.push(format!(
                "a project may give {} to the classes {}, but is not read; --class makes one a wall",
                quoted(name),
                list(classes)
            ));
        }
        Ok(())
    }

    /// Whether these traits make a wall, if they say.
    fn judge(&self, (class, properties): Traits<'_>) -> Option<bool> {
        if self.classes.iter().any(|own| own.eq_ignore_ascii_case(class)) {
            return Some(true);
        }
        let own = properties.get(self.property.as_deref()?)?;
        Some(self.value.as_deref().map_or(is_true(own), |wanted| are_equal(own, wanted)))
    }

    /// Whether a tile or an object in a layer is a wall. An object's own word counts first.
    pub fn is_wall(
        &self,
        scene: &Scene<'_>,
        placed: &Placed<'_>,
        object: Option<Traits<'_>>,
        id: Option<u32>,
    ) -> bool {
        let by_layer = || placed.traits.iter().find_map(|&traits| self.judge(traits)) == Some(true);
        let by_tile = || scene.traits_of(id).find_map(|traits| self.judge(traits)) == Some(true);
        !self.depends_on_tiles()
            || object
                .and_then(|traits| self.judge(traits))
                .unwrap_or_else(|| by_layer() || by_tile())
    }
}

/// Checks that something has the property, and that it has a value of its own.
pub(super) fn check_property(scene: &Scene<'_>, name: &str) -> Result<()> {
    let values = || scene.all_properties().filter(|(own, _)| own.eq_ignore_ascii_case(name));
    if values().next().is_none() {
        return Err(Error::invalid(format!(
            "nothing has the property {}; {}",
            quoted(name),
            candidates(scene)
        )));
    } else if values().any(|(_, value)| value == CLASS) {
        let prefix = format!("{}.", name.to_lowercase());
        let members: BTreeSet<_> = scene
            .all_properties()
            .map(|it| it.0)
            .filter(|own| own.to_lowercase().starts_with(&prefix))
            .collect();
        return Err(Error::ambiguous(format!(
            "the property {} is a class; name one of its members: {}",
            quoted(name),
            list(members)
        )));
    }
    Ok(())
}

fn matching(layers: &[Placed<'_>], is_match: &dyn Fn(&Placed<'_>) -> bool) -> Vec<usize> {
    (0..layers.len()).filter(|&index| is_match(&layers[index])).collect()
}

fn named(layers: &[Placed<'_>], name: &str) -> Result<Vec<usize>> {
    let mut found = matching(layers, &|it| it.path == name);
    if found.is_empty() {
        let is_named = |own: &str| own.to_lowercase() == name.to_lowercase();
        found = matching(layers, &|it| is_named(&it.layer.name) || is_named(&it.path));
    }
    let Some(&first) = found.first() else {
        let name = quoted(name);
        let names = list(layers.iter().map(|it| &*it.path));
        return Err(Error::invalid(format!("there is no layer {name}, only {names}")));
    };
    if found.iter().any(|&index| layers[index].path != layers[first].path) {
        let names = list(found.iter().map(|&index| &*layers[index].path));
        return Err(Error::ambiguous(format!("the layer {} may be {names}", quoted(name))));
    }
    Ok(found)
}

/// A layer with a tile in every cell is a floor with walls in it, not walls. An infinite map's cells
/// are those of the box around its tiles.
fn has_gaps(scene: &Scene<'_>, placed: &Placed<'_>) -> bool {
    let mut tiles = 0;
    let mut low = (i64::MAX, i64::MAX);
    let mut high = (i64::MIN, i64::MIN);
    let counted = scene.blocks(placed.layer).try_for_each(|block| {
        block.for_each(|(x, y), _| {
            tiles += 1;
            low = (low.0.min(x), low.1.min(y));
            high = (high.0.max(x), high.1.max(y));
        })
    });
    match placed.layer.data {
        _ if counted.is_err() || tiles == 0 => true,
        Some(_) => (tiles as usize) < scene.document.width.saturating_mul(scene.document.height),
        None => {
            low.0 == high.0
                || low.1 == high.1
                || tiles < (high.0 - low.0 + 1).saturating_mul(high.1 - low.1 + 1)
        }
    }
}

fn candidates(scene: &Scene<'_>) -> String {
    let properties = scene.all_properties().filter_map(|(name, value)| match means_free(name) {
        true => Some(format!("{name}=false")),
        false => is_true(value).then(|| name.to_owned()),
    });
    let classes =
        scene.all_traits().map(|(class, _)| class.to_owned()).filter(|class| !class.is_empty());
    let mut text = format!("--layer takes {}", list(scene.layers.iter().map(|it| &*it.path)));
    for (flag, names) in
        [("--property", properties.collect::<BTreeSet<_>>()), ("--class", classes.collect())]
    {
        if !names.is_empty() {
            text += &format!("; {flag} takes {}", list(names.iter().map(|name| &**name)));
        }
    }
    text
}
