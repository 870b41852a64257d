use crate::walls;
use std::sync::Arc;
use waypost_std::{ErrorKind, Loader, MAX_FILE_BYTES, Wall, load};
use waypost_tests::command::Scratch;

#[test]
fn threads_share_a_map_and_it_goes_with_its_last_user() {
    let folder = Scratch::default();
    let path = folder.file("floor.txt", "S.#\n..G");
    let maps = std::thread::scope(|scope| {
        [(); 4].map(|()| scope.spawn(|| load(&path).unwrap())).map(|thread| thread.join().unwrap())
    });
    assert!(maps.iter().all(|map| Arc::ptr_eq(map, &maps[0])));
    assert!(Arc::ptr_eq(&load(folder.path("./floor.txt")).unwrap(), &maps[0]));
    let weak = Arc::downgrade(&maps[0]);
    drop(maps);
    assert!(weak.upgrade().is_none());
}

#[test]
fn other_options_or_content_give_another_map() {
    let folder = Scratch::default();
    let read = |wall, text| Loader::new().wall(wall).load(folder.file("bits.csv", text)).unwrap();
    let maps = [read(Wall::Zero, "0,1"), read(Wall::One, "0,1"), read(Wall::One, "1,1")];
    assert_eq!(maps.each_ref().map(walls_of), ["#.", ".#", "##"]);
}

fn walls_of(map: &Arc<waypost_std::LoadedMap>) -> String {
    walls(&**map)
}

#[test]
fn a_missing_or_huge_file_is_named() {
    let folder = Scratch::default();
    let path = folder.path("huge.map");
    let error = load(&path).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Io(std::io::ErrorKind::NotFound));
    assert_eq!(error.file(), Some(&*path));
    std::fs::File::create(&path).unwrap().set_len(MAX_FILE_BYTES + 1).unwrap();
    assert_eq!(load(&path).unwrap_err().kind(), ErrorKind::TooLarge);
}
