from dataclasses import dataclass

@dataclass
class Extent:
    offset: int
    start: int
    end: int

@dataclass
class Core:
    left: int
    right: int
    bottom: int
    top: int
    solid: int

@dataclass
class Region:
    left: int
    right: int
    bottom: int
    top: int
    box: int
