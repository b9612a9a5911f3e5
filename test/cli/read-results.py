"""Prints, as JSON, what VTK's own readers find in a .vts, a .vtm or a .png file."""

import json
import sys

from vtkmodules.vtkIOImage import vtkPNGReader
from vtkmodules.vtkIOXML import vtkXMLMultiBlockDataReader, vtkXMLStructuredGridReader


def tuples(array):
    return [array.GetTuple(index) for index in range(array.GetNumberOfTuples())]


def read(path):
    reader = {"png": vtkPNGReader, "vts": vtkXMLStructuredGridReader, "vtm": vtkXMLMultiBlockDataReader}[path[-3:]]()
    reader.SetFileName(path)
    reader.Update()
    data = reader.GetOutput()
    if path.endswith(".png"):
        pixels = data.GetPointData().GetScalars()
        sparse = [pixels.GetTuple(index) for index in range(0, pixels.GetNumberOfTuples(), 1 + pixels.GetNumberOfTuples() // 20000)]
        return {"extent": data.GetExtent(), "pixels": sparse}
    if path.endswith(".vtm"):
        return [describe(data.GetBlock(index)) for index in range(data.GetNumberOfBlocks())]
    return describe(data)


def describe(data):
    cells = data.GetCellData()
    return {
        "extent": data.GetExtent(),
        "time": data.GetFieldData().GetArray("TimeValue").GetValue(0),
        "points": tuples(data.GetPoints().GetData()),
        "cells": {cells.GetArrayName(index): tuples(cells.GetArray(index)) for index in range(cells.GetNumberOfArrays())},
    }


print(json.dumps([read(path) for path in sys.argv[1:]]))
