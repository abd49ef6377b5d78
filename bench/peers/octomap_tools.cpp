// Times liboctomap and dynamicEDT3D, in milliseconds.
//
// Usage: octomap_tools read MAP.bt
//        octomap_tools insert SCANS RESOLUTION RANGE
//        octomap_tools update SCANS X Y Z SPACING NX NY NZ REACH_IN_CELLS

#include <dynamicEDT3D/dynamicEDT3D.h>
#include <octomap/OcTree.h>

#include <chrono>
#include <fstream>
#include <iostream>

template <class Work>
static void printTime(Work work) {
    const auto began = std::chrono::steady_clock::now();
    work();
    std::cout << std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - began).count() << '\n';
}

int main(int, char **arguments) {
    if (std::string(arguments[1]) == "read") {
        octomap::OcTree tree(0.1);
        printTime([&] { tree.readBinary(arguments[2]); });
        return tree.size() == 0;
    }
    auto number = [&](int index) { return std::stod(arguments[index]); };
    if (std::string(arguments[1]) == "insert") {
        octomap::OcTree tree(number(3));
        std::ifstream scans(arguments[2], std::ios::binary);
        for (double head[4]; scans.read(reinterpret_cast<char *>(head), sizeof head);) {
            octomap::Pointcloud cloud;
            for (double point[3]; head[0]-- > 0 && scans.read(reinterpret_cast<char *>(point), sizeof point);) {
                cloud.push_back(point[0], point[1], point[2]);
            }
            // Its quicker mode, which casts one ray for each voxel that is hit.
            printTime([&] { tree.insertPointCloud(cloud, octomap::point3d(head[1], head[2], head[3]), number(4), false, true); });
        }
        return tree.size() == 0;
    }
    const double origin[3] = {number(3), number(4), number(5)}, spacing = number(6);
    DynamicEDT3D field(int(number(10) * number(10)));
    field.initializeEmpty(int(number(7)), int(number(8)), int(number(9)));
    std::ifstream scans(arguments[2], std::ios::binary);
    for (double count; scans.read(reinterpret_cast<char *>(&count), sizeof count);) {
        for (double point[3]; count-- > 0 && scans.read(reinterpret_cast<char *>(point), sizeof point);) {
            auto cell = [&](int axis) { return int((point[axis] - origin[axis]) / spacing); };
            field.occupyCell(cell(0), cell(1), cell(2));
        }
        printTime([&] { field.update(); });
    }
}
